def hinge_plots(spec):
    raise NotImplementedError
