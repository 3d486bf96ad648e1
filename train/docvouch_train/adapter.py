"""Writes LoRA weights as a GGUF adapter that llama.cpp loads."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import gguf
import torch
from transformers import PreTrainedConfig

from .errors import UserError

# The layers that are tuned, and llama.cpp's names for them.
PROJECTIONS = {
    "q_proj": "attn_q",
    "k_proj": "attn_k",
    "v_proj": "attn_v",
    "o_proj": "attn_output",
    "gate_proj": "ffn_gate",
    "up_proj": "ffn_up",
    "down_proj": "ffn_down",
}

LORA_WEIGHT = re.compile(r"\.layers\.(?P<layer>\d+)\.\w+\.(?P<projection>\w+)\.lora_(?P<side>[AB])\.weight$")


@dataclass(frozen=True)
class Architecture:
    name: str
    # Whether llama.cpp keeps the two halves of each rotary head interleaved, where Transformers keeps them apart.
    interleaved: bool


ARCHITECTURES = {
    "llama": Architecture("llama", interleaved=True),
    "mistral": Architecture("llama", interleaved=True),
    "granite": Architecture("granite", interleaved=True),
    "qwen2": Architecture("qwen2", interleaved=False),
    "qwen3": Architecture("qwen3", interleaved=False),
    "qwen3_5_text": Architecture("qwen35", interleaved=False),
    "gemma2": Architecture("gemma2", interleaved=False),
    "gemma3_text": Architecture("gemma3", interleaved=False),
    "gemma4_text": Architecture("gemma4", interleaved=False),
}


def architecture_of(config: PreTrainedConfig) -> Architecture:
    model_type = config.get_text_config().model_type
    if model_type not in ARCHITECTURES:
        raise UserError(
            f"docvouch cannot write an adapter for a {model_type} model. "
            f"Use one of these types: {', '.join(ARCHITECTURES)}."
        )
    return ARCHITECTURES[model_type]


def _interleave(rows: torch.Tensor, heads: int) -> torch.Tensor:
    return torch.unflatten(rows, 0, (heads, 2, -1)).transpose(1, 2).flatten(0, 2)


def write_adapter(path: Path, weights: Mapping[str, torch.Tensor], config: PreTrainedConfig, alpha: float) -> None:
    """`weights` is PEFT's state dict."""
    architecture = architecture_of(config)
    rotary_heads = (
        {"q_proj": config.num_attention_heads, "k_proj": config.num_key_value_heads} if architecture.interleaved else {}
    )
    writer = gguf.GGUFWriter(path, architecture.name)
    writer.add_type(gguf.GGUFType.ADAPTER)
    writer.add_string(gguf.Keys.Adapter.TYPE, "lora")
    writer.add_float32(gguf.Keys.Adapter.LORA_ALPHA, alpha)
    for key, weight in weights.items():
        place = LORA_WEIGHT.search(key)
        if not place:
            raise ValueError(f"{key} is not a LoRA weight")
        layer, projection, side = place.groups()
        # B's rows are the layer's outputs, so they follow the order of the base weight's rows.
        if side == "B" and projection in rotary_heads:
            weight = _interleave(weight, rotary_heads[projection])
        name = f"blk.{layer}.{PROJECTIONS[projection]}.weight.lora_{side.lower()}"
        writer.add_tensor(name, weight.detach().float().cpu().contiguous().numpy())
    writer.write_header_to_file()
    writer.write_kv_data_to_file()
    writer.write_tensors_to_file()
    writer.close()
