"""A static site that runs Roundwise in the browser. Its JavaScript and CSS are in ``static/``.

`building` writes the site. `handlers` is what runs in the browser, on Pyodide.
"""
