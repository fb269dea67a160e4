import pytest
import torch

from teacher.dropout import ByteDropout


def test_it_drops_its_share_and_keeps_the_mean_only_in_training():
    torch.manual_seed(0)
    layer, ones = ByteDropout(0.25), torch.ones(301, 333)
    out = layer(ones)
    assert (out == 0).float().mean().item() == pytest.approx(0.25, abs=0.01)
    assert out.mean().item() == pytest.approx(1, abs=0.01)
    assert torch.equal(layer.eval()(ones), ones)
