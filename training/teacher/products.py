"""Linear layers that multiply in small integers, which processors do faster than floats."""

import ctypes
import functools
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from torch import nn

COMPILE = "cc -O3 -march=native -fopenmp -fno-math-errno -fno-trapping-math -shared -fPIC"
# Files of kernels with the processor's flags that each needs, the fastest first.
SOURCES = {
    "products_vnni.c": {"avx512bw", "avx512dq", "avx512_vnni"},
    "products_avx2.c": {"avx2", "fma"},
}


def processor_flags() -> set[str]:
    listing = Path("/proc/cpuinfo")
    return set(listing.read_text().split()) if listing.exists() else set()


@functools.cache
def compiled(source: str) -> ctypes.CDLL | None:
    """None without a C compiler, or on a processor that cannot run it."""
    if not SOURCES[source] <= processor_flags():
        return None
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/products.so"
        command = [*COMPILE.split(), str(Path(__file__).with_name(source)), "-o", library]
        try:
            subprocess.run(command, check=True, capture_output=True)
            return ctypes.CDLL(library)
        except (OSError, subprocess.CalledProcessError):
            return None


def kernels() -> ctypes.CDLL | None:
    return next(filter(None, map(compiled, SOURCES)), None)


def call(kernel: str, *arguments: torch.Tensor | int) -> int:
    function = getattr(kernels(), kernel)
    function.restype = ctypes.c_long
    result: int = function(
        *(
            ctypes.c_long(it) if isinstance(it, int) else ctypes.c_void_p(it.data_ptr())
            for it in arguments
        )
    )
    return result


@dataclass
class Packed:
    words: torch.Tensor
    scales: torch.Tensor
    depth: int


def pack(matrix: torch.Tensor, is_left: bool = False) -> Packed:
    rows, depth = matrix.shape
    words = torch.empty(call("packed_words", rows, depth), dtype=torch.int32)
    packed = Packed(words, torch.empty(rows), depth)
    if matrix.T.is_contiguous():
        call("pack_columns", matrix, rows, depth, is_left, words, packed.scales)
    else:
        call("pack_rows", matrix.contiguous(), rows, depth, is_left, words, packed.scales)
    return packed


def multiply(matrix: torch.Tensor, right: Packed, bias: torch.Tensor | None = None) -> torch.Tensor:
    """`matrix @ right.T + bias`"""
    left, columns = pack(matrix, is_left=True), len(right.scales)
    out = torch.empty(len(matrix), columns)
    operands = left.words, left.scales, right.words, right.scales
    bias = torch.zeros(columns) if bias is None else bias
    call("multiply", *operands, bias, len(matrix), columns, left.depth, out)
    return out


class Product(torch.autograd.Function):
    @staticmethod
    def forward(
        context: Any, rows: torch.Tensor, weight: torch.Tensor, bias: torch.Tensor | None
    ) -> torch.Tensor:
        context.save_for_backward(rows, weight)
        return multiply(rows, pack(weight), bias)

    @staticmethod
    def backward(context: Any, *slopes: torch.Tensor) -> tuple[torch.Tensor | None, ...]:
        (rows, weight), (slope,) = context.saved_tensors, slopes
        of_rows, of_weight, of_bias = context.needs_input_grad
        return (
            multiply(slope, pack(weight.T)) if of_rows else None,
            multiply(slope.T, pack(rows.T)) if of_weight else None,
            slope.sum(dim=0) if of_bias else None,
        )


class IntegerLinear(nn.Linear):
    # Kept for as long as the weight is not being trained.
    packed: Packed | None = None

    def forward(self, input: torch.Tensor) -> torch.Tensor:
        rows = input.flatten(0, -2)
        if torch.is_grad_enabled() and (self.weight.requires_grad or rows.requires_grad):
            self.packed = None
            out: torch.Tensor = Product.apply(rows, self.weight, self.bias)
        else:
            self.packed = self.packed or pack(self.weight)
            out = multiply(rows, self.packed, self.bias)
        return out.view(*input.shape[:-1], -1)


def multiply_in_integers(network: nn.Module) -> None:
    """Does nothing where the kernels cannot be had."""
    for layer in network.modules():
        if type(layer) is nn.Linear and layer.weight.dtype == torch.float32 and kernels():
            layer.__class__ = IntegerLinear
