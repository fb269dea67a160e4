import pytest
import torch

from teacher import products
from teacher.products import SOURCES, IntegerLinear, compiled, multiply_in_integers


@pytest.fixture(autouse=True, params=SOURCES)
def each_file_of_kernels(request, monkeypatch):
    kernels = compiled(request.param)
    if not kernels:
        pytest.skip(f"needs a C compiler, and {', '.join(sorted(SOURCES[request.param]))}")
    monkeypatch.setattr(products, "kernels", lambda: kernels)


def results(layer, rows, slopes):
    rows = rows.clone().requires_grad_()
    out = layer(rows)
    return [out, *torch.autograd.grad(out, [rows, layer.weight, layer.bias], slopes)]


@pytest.mark.parametrize("sizes", [(1, 1, 1), (7, 33, 17), (200, 400, 193), (5, 3072, 50)])
def test_products_and_gradients_are_nearly_those_of_floats(sizes):
    torch.manual_seed(0)
    count, inputs, outputs = sizes
    layer = torch.nn.Linear(inputs, outputs)
    rows, slopes = torch.randn(2, count, inputs), torch.randn(2, count, outputs)
    # Encoders have a few huge numbers, and padding has gradients of zero.
    rows[..., 0] *= 30
    slopes[0, 0] = 0
    expected = results(layer, rows, slopes)
    multiply_in_integers(layer)
    assert isinstance(layer, IntegerLinear)
    found = results(layer, rows, slopes)
    for one, other in zip(found, expected, strict=True):
        assert (one - other).norm() < 0.04 * other.norm()
    with torch.inference_mode():
        assert torch.equal(layer(rows), found[0])


@pytest.mark.parametrize("kind", ["level", "one outlier", "random"])
def test_a_row_times_itself_does_not_overflow(kind):
    torch.manual_seed(0)
    row = {"level": torch.ones, "one outlier": torch.eye, "random": torch.randn}[kind](1, 4096)
    layer = torch.nn.Linear(4096, 1, bias=False)
    layer.weight = torch.nn.Parameter(row)
    multiply_in_integers(layer)
    assert layer(row).item() == pytest.approx(row.square().sum().item(), rel=0.02)
