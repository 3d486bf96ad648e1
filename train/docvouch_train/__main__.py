"""Reads FOLDER/conversations.json, and leaves adapter.gguf and losses.json, or error.txt, beside it."""

import argparse
import json
import sys
from pathlib import Path

import torch
from peft import get_peft_model_state_dict

from .adapter import architecture_of, write_adapter
from .base_model import load_config, load_model, load_tokenizer
from .errors import UserError
from .examples import read_examples
from .tuning import ALPHA, add_adapter, mean_loss, train


def run(folder: Path, base: str, steps: int) -> None:
    config = load_config(base)
    # Refuse a model before its weights are downloaded and trained, not after.
    architecture_of(config)
    tokenizer = load_tokenizer(base)
    training = read_examples(folder / "conversations.json", "train", tokenizer)
    held_out = read_examples(folder / "conversations.json", "held-out", tokenizer)
    model = add_adapter(load_model(base))

    print("Scoring the base model on the held-out rows.", file=sys.stderr)
    base_loss = mean_loss(model, held_out)
    try:
        train(model, training, steps)
    except torch.OutOfMemoryError as error:
        raise UserError(f"The GPU has too little memory to tune {base}. Name a smaller model.") from error
    print("Scoring the tuned model on the held-out rows.", file=sys.stderr)
    tuned_loss = mean_loss(model, held_out)

    write_adapter(folder / "adapter.gguf", get_peft_model_state_dict(model, save_embedding_layers=False), config, ALPHA)
    (folder / "losses.json").write_text(json.dumps({"base": base_loss, "tuned": tuned_loss}, allow_nan=False))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--base", required=True)
    parser.add_argument("--steps", type=int, required=True)
    arguments = parser.parse_args()
    try:
        run(arguments.folder, arguments.base, arguments.steps)
    except UserError as error:
        (arguments.folder / "error.txt").write_text(str(error), encoding="utf-8")
        sys.exit(2)


if __name__ == "__main__":
    main()
