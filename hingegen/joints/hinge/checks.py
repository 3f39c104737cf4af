def check_hinge(spec):
    raise NotImplementedError
