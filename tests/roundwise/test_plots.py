from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image, ImageColor

from roundwise import Notice, TraceOptions, plots, read_trace, run
from roundwise.viewer import styles


@pytest.fixture
def trace(tmp_path):
    return tmp_path / "run.jsonl"


def pixels(path, color):
    with Image.open(path) as image:
        counts = {rgb: count for count, rgb in image.convert("RGB").getcolors(1 << 24)}
    return counts.get(ImageColor.getrgb(color), 0)


def test_the_outcome_needs_no_messages_and_is_reproducible(trace, tmp_path):
    result = run("matching", "grid:rows=3,cols=5", trace=trace)
    plots.plot(trace, tmp_path / "a.svg")
    run("matching", "grid:rows=3,cols=5", trace=TraceOptions(trace, messages=False))
    plots.plot(trace, tmp_path / "b.svg")
    text = (tmp_path / "a.svg").read_text()
    assert text == (tmp_path / "b.svg").read_text()
    assert f"matched ({sum(v is not None for v in result.outputs.values())})" in text


def test_only_violations_are_ringed(trace, tmp_path):
    async def everyone(node):
        return True

    for algorithm, ringed in ("luby", False), (everyone, True):
        run(algorithm, "path:n=5", problem="mis", trace=trace)
        plots.plot(trace, tmp_path / "out.png")
        assert pixels(tmp_path / "out.png", styles.BLUE) > 1000
        assert (pixels(tmp_path / "out.png", styles.RED) > 1000) == ringed


def test_a_gif_has_a_frame_for_each_round_and_the_outcome(trace, tmp_path, monkeypatch):
    run("luby", "path:n=6", drop=0.2, crash={5: 2}, trace=trace)
    rounds = {0} | {event["round"] for event in read_trace(trace)}
    plots.plot(trace, tmp_path / "run.gif")
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.n_frames == len(rounds) + 1
    monkeypatch.setattr(plots, "MAX_GIF_FRAMES", 1)
    with pytest.warns(Notice, match="shows one in"):
        plots.plot(trace, tmp_path / "run.gif")


@pytest.mark.parametrize("labels", [[], ["$\\oops$", "--><script>x</script>", "\x1b[2J", "图"]])
def test_any_labels_give_a_sound_svg(trace, tmp_path, labels):
    run("decomposition", nx.path_graph(labels), trace=trace)
    plots.plot(trace, tmp_path / "out.svg", title="$\\oops$")
    tags = [element.tag for element in ElementTree.parse(tmp_path / "out.svg").iter()]
    assert tags and not any(tag.endswith("script") for tag in tags)


def test_letters_that_the_font_lacks_get_one_notice(trace, tmp_path):
    run("luby", nx.Graph([("𒀀", "𒀁")]), trace=trace)
    with pytest.warns(Notice, match="letters that the font lacks") as caught:
        plots.plot(trace, tmp_path / "a.png")
    assert len(caught) == 1
