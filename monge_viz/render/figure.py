"""The matplotlib painter."""

from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Patch, PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from ..scene import Box, Disc, Line, Scene, Shape, Text
from .fonts import families_for
from .geometry import BASELINE, shaft_and_head, weight_of
from .html import figure_html
from .palette import STYLES, in_print, on_paper

DPI = 100
POINTS = 72 / DPI  # in a pixel, on a screen


class StepFigure(Figure):
    """A `Figure` that shows itself in a notebook even if pyplot was never imported."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = BytesIO()
        self.savefig(image, format="png", dpi=2 * DPI)
        return image.getvalue(), {"width": round(self.get_figwidth() * DPI)}

    def _repr_html_(self) -> str:
        png, size = self._repr_png_()
        return figure_html(png, size["width"])


def paint(scene: Scene, points: float = POINTS, for_print: bool = False) -> Figure:
    inches = scene.width * points / 72, scene.height * points / 72
    figure = StepFigure(inches, DPI, facecolor=on_paper("paper"))
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
    axes.set_axis_off()
    for panel in scene.panels:
        origin = Affine2D().translate(panel.x, panel.y) + axes.transData
        for shape in panel.shapes:
            _paint_shape(axes, shape, origin, points, for_print)
    return figure


def _paint_shape(axes: Axes, shape: Shape, origin: Transform, points: float, for_print: bool) -> None:
    style = STYLES[shape.role]
    fill = in_print(style.fill) if for_print else on_paper(style.fill)
    stroke = in_print(style.stroke, is_line=True) if for_print else on_paper(style.stroke)
    if isinstance(shape, Text):
        axes.text(
            shape.x, shape.y + BASELINE * shape.size, shape.text, transform=origin, zorder=shape.layer,
            color=on_paper(style.text), fontfamily=families_for(shape.text), fontsize=shape.size * points,
            fontweight="bold" if shape.bold else "normal",
            ha={"start": "left", "middle": "center", "end": "right"}[shape.anchor], va="baseline",
            parse_math=False, usetex=False,  # a name with $ in it is no formula
        )  # fmt: skip
        return
    if not (style.fill or style.stroke):
        return
    weight = weight_of(shape) if isinstance(shape, Line) else style.weight
    outline, *heads = _patches(shape)
    outline.set(facecolor=fill, edgecolor=stroke, linewidth=weight * points)
    if style.dashes:
        outline.set_linestyle((0, [dash / weight for dash in style.dashes]))
    for head in heads:
        head.set(facecolor=stroke, linewidth=0)
    for patch in outline, *heads:
        patch.set(transform=origin, zorder=shape.layer)
        axes.add_artist(patch)


def _patches(shape: Box | Disc | Line) -> list[Patch]:
    """The shape, then its arrowhead if it has one."""
    if isinstance(shape, Box):
        corner = shape.x - shape.width / 2, shape.y - shape.height / 2
        if shape.width == shape.height == 2 * shape.radius:  # matplotlib's rounded corners are no true arcs
            return [Circle((shape.x, shape.y), shape.radius)]
        return [
            FancyBboxPatch(corner, shape.width, shape.height, f"round,pad=0,rounding_size={shape.radius}")
        ]
    if isinstance(shape, Disc):
        return [Circle((shape.x, shape.y), shape.radius)]
    shaft, head = shaft_and_head(shape)
    codes = [Path.MOVETO] + [Path.CURVE4 if shape.curved else Path.LINETO] * (len(shaft) - 1)
    line = PathPatch(Path(shaft, codes), capstyle="round", joinstyle="round")
    return [line, Polygon(head)] if head else [line]
