"""Turns the conversations that docvouch prepared into tokens."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

from jinja2 import TemplateError
from transformers import PreTrainedTokenizerBase

from .errors import UserError

MAX_TOKENS = 4096

Message = dict[str, str]


@dataclass(frozen=True)
class Example:
    """Only the answer is learnt and scored."""

    prompt: list[int]
    answer: list[int]


def _render(tokenizer: PreTrainedTokenizerBase, messages: list[Message]) -> str:
    awaits_answer = messages[-1]["role"] == "user"
    try:
        return str(
            tokenizer.apply_chat_template(
                messages, tokenize=False, add_generation_prompt=awaits_answer, enable_thinking=False
            )
        )
    except TemplateError:
        if messages[0]["role"] != "system":
            raise
        # Some templates have no system role.
        system, user, *rest = messages
        return _render(tokenizer, [{"role": "user", "content": f"{system['content']}\n\n{user['content']}"}, *rest])


def encode(tokenizer: PreTrainedTokenizerBase, messages: list[Message]) -> Example:
    """`messages` end with the assistant's answer."""
    prompt = _render(tokenizer, messages[:-1])
    whole = _render(tokenizer, messages)
    # The template knows the token that ends a turn, unless it renders a past turn unlike a new one.
    answer = whole[len(prompt) :].rstrip() if whole.startswith(prompt) else None
    return Example(
        prompt=tokenizer.encode(prompt, add_special_tokens=False),
        answer=tokenizer.encode(answer or f"{messages[-1]['content']}{tokenizer.eos_token}", add_special_tokens=False),
    )


def read_examples(path: Path, split: str, tokenizer: PreTrainedTokenizerBase) -> list[Example]:
    conversations: list[list[Message]] = json.loads(path.read_text(encoding="utf-8"))[split]
    examples = [encode(tokenizer, messages) for messages in conversations]
    fitting = [example for example in examples if len(example.prompt) + len(example.answer) <= MAX_TOKENS]
    if not fitting:
        raise UserError(f"Every {split} row is longer than {MAX_TOKENS} tokens. Shorten their context.")
    if len(fitting) < len(examples):
        print(f"Skipped {len(examples) - len(fitting)} {split} rows of over {MAX_TOKENS} tokens.", file=sys.stderr)
    return fitting
