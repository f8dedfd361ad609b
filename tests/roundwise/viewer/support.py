"""Reading the page."""

from io import BytesIO

from PIL import Image

MARKUP = "</script><img src=x onerror=alert(1)><!--$data\x1b[2J"


def round_of(page):
    return int(page.inner_text("#round").replace(",", ""))


def rows(page, selector):
    """The texts of the children of each match."""
    script = "found => found.map(e => [...e.children].map(c => c.textContent).filter(Boolean))"
    return page.eval_on_selector_all(selector, script)


def legend(page):
    return {name: int(count.replace(",", "")) for name, count in rows(page, "#legend .key")}


def inside(page, expression, module="store.js"):
    """An expression's value among the exports of one of the page's modules."""
    return page.evaluate(
        f"() => {{ with (modules['viewer/static/{module}']) return {expression} }}"
    )


def places(page):
    box = page.locator("#picture").bounding_box()
    pixels = inside(page, "data.labels.map((_, v) => camera.pixelOf(v))")
    return [[box["x"] + pixel["x"], box["y"] + pixel["y"]] for pixel in pixels]


def marks(page):
    return inside(page, "vectorImage().marks", "picture/export.js")


def colors(page, points):
    """What the screen really shows there."""
    image = Image.open(BytesIO(page.screenshot())).convert("RGB")
    return [image.getpixel((round(x), round(y))) for x, y in points]


async def told(node):
    await node.next_round()
    return node.input
