import re

from actors.models import MODELS
from roundwise.playground import menu
from tests.roundwise.web.support import properties


def test_every_generator_takes_its_example(ask):
    for name, generator in menu.menu([])["generators"].items():
        given = ",".join(f"{key}={value}" for key, value in generator["given"].items())
        assert ask("draw", graph=f"{name}:{given}").get("graph", {}).get("edges"), name


def test_every_algorithm_has_a_graph_to_start_on_and_a_function_to_edit():
    for starter in menu.algorithms():
        assert re.search(rf"(?m)^async def {starter['function']}\(", starter["code"])


def test_the_menu_has_the_form_that_the_script_declares():
    offered = menu.menu(starters := list(menu.first_steps()))
    assert offered.keys() == properties("playground", "Menu")
    assert offered["models"][0].keys() == properties("playground", "Model")
    assert offered["settings"]["seed"].keys() == properties("playground", "Field")
    assert starters[0].keys() <= properties("playground", "Starter")


def test_a_model_is_offered_once_it_is_registered(monkeypatch):
    class Another(type(MODELS["congest"])):
        name = "another"

    monkeypatch.setitem(MODELS, "another", Another())
    models = {model.pop("name"): model for model in menu.menu([])["models"]}
    assert list(models) == list(MODELS) and models["another"] == models["local"]
    assert models["local"]["limit"] == {"max_rounds": "1000"} and not models["local"]["explorable"]
    assert models["asynchronous"]["limit"] == {"max_messages": "10000"}
    assert models["asynchronous"]["explorable"]
    assert "synchronizer" in models["asynchronous"]["impliedBy"]
