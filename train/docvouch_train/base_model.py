"""Loads the model to tune, from a GGUF file, a folder or the hub. No code that comes with a model is run."""

import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import torch
from transformers import (
    AutoConfig,
    AutoModelForCausalLM,
    AutoTokenizer,
    BitsAndBytesConfig,
    PreTrainedConfig,
    PreTrainedModel,
    PreTrainedTokenizerBase,
)

from .errors import UserError


def _source(base: str) -> dict[str, Any]:
    path = Path(base)
    if path.suffix.lower() == ".gguf":
        return {"pretrained_model_name_or_path": path.parent, "gguf_file": path.name, "trust_remote_code": False}
    return {"pretrained_model_name_or_path": base, "trust_remote_code": False}


def load_config(base: str) -> PreTrainedConfig:
    try:
        config: PreTrainedConfig = AutoConfig.from_pretrained(**_source(base))
    except (OSError, ValueError) as error:
        cause = str(error).partition("\n")[0]
        raise UserError(
            f"Could not load {base}: {cause} Name a .gguf file, a model's folder, or a model on the hub."
        ) from error
    return config


def load_tokenizer(base: str) -> PreTrainedTokenizerBase:
    tokenizer: PreTrainedTokenizerBase = AutoTokenizer.from_pretrained(**_source(base))
    if not tokenizer.chat_template:
        raise UserError(f"{base} has no chat template. Name an instruct model.")
    return tokenizer


def _precision(base: str) -> tuple[str, dict[str, Any]]:
    if not torch.cuda.is_available():
        return "LoRA on the CPU", {"dtype": torch.float32}
    dtype = torch.bfloat16 if torch.cuda.is_bf16_supported(including_emulation=False) else torch.float32
    on_gpu = {"dtype": dtype, "device_map": {"": 0}}
    # Transformers cannot quantise a GGUF file again as it loads.
    if "gguf_file" in _source(base) or not find_spec("bitsandbytes"):
        return "LoRA on CUDA", on_gpu
    four_bit = BitsAndBytesConfig(
        load_in_4bit=True, bnb_4bit_quant_type="nf4", bnb_4bit_use_double_quant=True, bnb_4bit_compute_dtype=dtype
    )
    return "QLoRA on CUDA", {**on_gpu, "quantization_config": four_bit}


def load_model(base: str) -> PreTrainedModel:
    method, options = _precision(base)
    print(f"Loading {base} for {method}.", file=sys.stderr)
    model: PreTrainedModel = AutoModelForCausalLM.from_pretrained(**_source(base), **options)
    return model
