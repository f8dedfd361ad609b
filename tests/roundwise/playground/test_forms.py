from roundwise.playground.forms import form_of, read_form


def test_a_form_reads_back():
    form = {"seed": "-3", "oriented": True, "params": ["a=1", "b=x"], "bounds": ["n=unknown"]}
    assert form_of(read_form(form)) == form
