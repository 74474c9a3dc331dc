"""The benchmark's named scenes, and their targets."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Scene:
    name: str
    frame: float | None = None  # the target on llvmpipe, over stock
    static: bool = False
    tolerance: float = 0.02  # in the pixels that it covers
    cpu: float | None = None  # the target on radeonsi


# Stock Mesa adds the diagonals to outlines.
SCENES = [
    Scene("pots", 4, cpu=35), Scene("pots-list", 2.5), Scene("pots-glsl", 2.5),
    Scene("pots-zoomed", 3), Scene("pots-section", 2.5),
    Scene("pots-outline", 2.5, tolerance=0.4, cpu=15), Scene("pots-dashed", 1.5),
    Scene("pots-pick", 15), Scene("edges", 2.3), Scene("edges-coord", 1.3), Scene("curves"),
    Scene("trimmed", 2.2), Scene("trimmed-list", 2.5), Scene("nurbs"),
    Scene("far-fillets", 1), Scene("no-area", 1),
    Scene("patches", static=True), Scene("list"), Scene("wire"), Scene("coords"),
    Scene("rich"), Scene("changes"), Scene("clipped", static=True), Scene("tiny", static=True),
    Scene("dense", static=True), Scene("order16", static=True),
    *map(Scene, (
        "interrupted", "same-matrix", "mixed", "short-textured", "short-curves", "textured-curves",
        "short-queried", "short-materials", "short-maps", "two-curves", "six-curves",
        "control-points", "control-points-7", "large-triangles", "unread-material", "second-light",
        "compiled-points", "compiled-late", "compiled-material", "same-unit")),
    Scene("control-outlines", tolerance=0.4),
]
