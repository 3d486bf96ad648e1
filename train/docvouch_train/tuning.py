"""The training loop, and the loss that base and tuned are compared by."""

import random
import sys
import warnings

import torch
from peft import LoraConfig, PeftModel, prepare_model_for_kbit_training
from transformers import PreTrainedModel

from .adapter import PROJECTIONS
from .examples import Example

RANK = 8
ALPHA = 16
LEARNING_RATE = 3e-4
SEED = 0
# A model that also sees or hears has layers of the same names there, and its GGUF file leaves them out.
OTHER_SENSES = r".*(vision|visual|audio).*"


def add_adapter(model: PreTrainedModel) -> PeftModel:
    """The adapter starts at zero, so until it is trained the result behaves as the base model."""
    torch.manual_seed(SEED)
    if getattr(model, "is_loaded_in_4bit", False):
        model = prepare_model_for_kbit_training(model, gradient_checkpointing_kwargs={"use_reentrant": False})
    lora = LoraConfig(r=RANK, lora_alpha=ALPHA, target_modules=list(PROJECTIONS), exclude_modules=OTHER_SENSES)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message=".*no modules were excluded")
        return PeftModel(model, lora)


def _summed_loss(model: PeftModel, example: Example) -> torch.Tensor:
    device = next(model.parameters()).device
    tokens = torch.tensor([example.prompt + example.answer[:-1]], device=device)
    # Logits for the prompt would take most of the memory, and nothing is learnt from them.
    logits = model(input_ids=tokens, logits_to_keep=len(example.answer), use_cache=False).logits[0]
    return torch.nn.functional.cross_entropy(
        logits.float(), torch.tensor(example.answer, device=device), reduction="sum"
    )


def mean_loss(model: PeftModel, examples: list[Example]) -> float:
    """Cross-entropy for each token of the answers, in nats."""
    model.eval()
    with torch.no_grad():
        total = sum(_summed_loss(model, example).item() for example in examples)
    return total / sum(len(example.answer) for example in examples)


def _shuffled_passes(examples: list[Example], steps: int) -> list[Example]:
    shuffler = random.Random(SEED)
    order: list[Example] = []
    while len(order) < steps:
        order += shuffler.sample(examples, len(examples))
    return order[:steps]


def train(model: PeftModel, examples: list[Example], steps: int) -> None:
    """Each step learns from one example."""
    parameters = [parameter for parameter in model.parameters() if parameter.requires_grad]
    optimizer = torch.optim.AdamW(parameters, lr=LEARNING_RATE)
    schedule = torch.optim.lr_scheduler.LinearLR(optimizer, start_factor=1.0, end_factor=0.1, total_iters=steps)
    model.train()
    for step, example in enumerate(_shuffled_passes(examples, steps), start=1):
        loss = _summed_loss(model, example) / len(example.answer)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(parameters, max_norm=1.0)
        optimizer.step()
        schedule.step()
        optimizer.zero_grad()
        print(f"Step {step} of {steps}: loss {loss.item():.3f}", file=sys.stderr)
