"""Dropout for a processor, where PyTorch's own takes a tenth of the time of training."""

import torch
from torch import nn


class ByteDropout(nn.Dropout):
    """Draws a byte for each number, where PyTorch draws eight."""

    def forward(self, input: torch.Tensor) -> torch.Tensor:
        dropped = round(self.p * 256)
        if not self.training or not 0 < dropped < 256:
            return super().forward(input)
        words = torch.empty(input.numel() // 8 + 1, dtype=torch.int64).random_(-(2**63), None)
        draws = words.view(torch.uint8)[: input.numel()].view(input.shape)
        return input * (draws >= dropped).to(input.dtype).mul_(256 / (256 - dropped))


def drop_by_bytes(network: nn.Module) -> None:
    for layer in network.modules():
        if type(layer) is nn.Dropout:
            layer.__class__ = ByteDropout
