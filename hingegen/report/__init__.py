"""Pages, plots, workbooks, drawings and shop papers. Each is returned, not written."""
