"""The kinds of joint: for each, its spec, its layout and its checks."""
