import pytest
import torch

from teacher.products import IntegerLinear, kernels, multiply_in_integers

pytestmark = pytest.mark.skipif(not kernels(), reason="needs AVX2 and a C compiler")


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
        assert (one - other).norm() < 2e-3 * other.norm()
    with torch.inference_mode():
        assert torch.equal(layer(rows), found[0])


def test_the_largest_sum_does_not_overflow():
    layer = torch.nn.Linear(4096, 1, bias=False)
    torch.nn.init.ones_(layer.weight)
    multiply_in_integers(layer)
    assert layer(torch.ones(1, 4096)).item() == pytest.approx(4096, rel=1e-2)
