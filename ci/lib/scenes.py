"""The benchmark's named scenes, and their targets."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Scene:
    name: str
    front: float | None = None  # the targets on llvmpipe, over stock
    frame: float | None = None
    static: bool = False
    tolerance: float = 0.02  # in the pixels that it covers
    cpu: float | None = None  # the target on radeonsi


SCENES = [
    Scene("pots", 15, 2.5, cpu=35), Scene("pots-list", 15, 2.5), Scene("pots-glsl", 11, 2.5),
    Scene("pots-zoomed", 20, 3), Scene("pots-section", 10, 2.5),
    Scene("pots-outline", 4, 2.5, tolerance=0.4, cpu=15),  # stock Mesa adds the diagonals
    Scene("pots-dashed", 2, 1.5), Scene("pots-pick", None, 15),
    Scene("edges", 10, 1.5), Scene("edges-coord", 4, 1.3), Scene("curves", 4),
    Scene("trimmed", 6, 2), Scene("trimmed-list", 8, 2.5), Scene("nurbs", 5),
    Scene("far-fillets", 5, 1), Scene("no-area", 3, 1),
    Scene("patches", 9, static=True), Scene("list", 9), Scene("wire", 9), Scene("coords", 2),
    Scene("rich"), Scene("changes"), Scene("clipped", static=True),
    Scene("tiny", 9, static=True), Scene("dense", 7, static=True),
    Scene("order16", 150, static=True), Scene("interrupted"), Scene("mixed"),
    Scene("short-textured"), Scene("short-curves"), Scene("short-queried"),
    Scene("short-materials"), Scene("short-maps"),
    Scene("compiled-points"), Scene("compiled-late"), Scene("compiled-material"),
]
