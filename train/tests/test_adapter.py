import gguf
import pytest
import torch
from peft import get_peft_model_state_dict
from transformers import AutoConfig, AutoModelForCausalLM
from transformers.modeling_gguf_pytorch_utils import LlamaTensorProcessor

from docvouch_train.adapter import ARCHITECTURES, architecture_of, write_adapter
from docvouch_train.errors import UserError
from docvouch_train.examples import Example
from docvouch_train.tuning import add_adapter, mean_loss, train

EXAMPLES = [Example(prompt=[3, 4, 5], answer=[6, 7, 2])]


def tiny_config(model_type):
    sizes = {"hidden_size": 32, "intermediate_size": 48, "head_dim": 8, "vocab_size": 16, "num_hidden_layers": 2}
    if model_type == "qwen3_5_text":
        sizes["layer_types"] = ["full_attention"] * 2
    if model_type == "gemma4_text":
        sizes["vocab_size_per_layer_input"] = 16
    return AutoConfig.for_model(model_type, num_attention_heads=4, num_key_value_heads=2, **sizes)


@pytest.mark.parametrize("model_type", ARCHITECTURES)
def test_training_lowers_the_loss_and_every_tensor_has_a_name_that_llama_cpp_knows(model_type, tmp_path):
    config = tiny_config(model_type)
    model = add_adapter(AutoModelForCausalLM.from_config(config))
    before = mean_loss(model, EXAMPLES)
    train(model, EXAMPLES, steps=5)
    assert mean_loss(model, EXAMPLES) < before

    write_adapter(tmp_path / "adapter.gguf", get_peft_model_state_dict(model), config, alpha=16)
    reader = gguf.GGUFReader(tmp_path / "adapter.gguf")
    name = reader.get_field("general.architecture").contents()
    architecture = next(key for key, value in gguf.MODEL_ARCH_NAMES.items() if value == name)
    known = {
        gguf.TENSOR_NAMES[tensor].format(bid=layer) for tensor in gguf.MODEL_TENSORS[architecture] for layer in (0, 1)
    }
    assert len(reader.tensors) == 2 * 7 * 2
    assert {tensor.name.partition(".weight")[0] for tensor in reader.tensors} <= known


@pytest.mark.parametrize("projection, rows", [("q_proj", 32), ("k_proj", 16), ("v_proj", 16)])
def test_llama_rows_are_in_the_order_that_transformers_expects_of_a_gguf_file(projection, rows, tmp_path):
    config = tiny_config("llama")
    weight = torch.randn(rows, 8)
    write_adapter(
        tmp_path / "adapter.gguf", {f"model.layers.0.self_attn.{projection}.lora_B.weight": weight}, config, 16
    )

    (written,) = gguf.GGUFReader(tmp_path / "adapter.gguf").tensors
    read_back = LlamaTensorProcessor(config.to_dict()).process(written.data, written.name).weights
    assert torch.equal(torch.tensor(read_back), weight)


def test_only_the_language_layers_of_a_model_that_also_sees_are_tuned():
    vision = {"hidden_size": 16, "intermediate_size": 16, "num_hidden_layers": 1, "num_attention_heads": 2}
    config = AutoConfig.for_model("gemma3", text_config=tiny_config("gemma3_text").to_dict(), vision_config=vision)
    assert architecture_of(config).name == "gemma3"
    assert len(get_peft_model_state_dict(add_adapter(AutoModelForCausalLM.from_config(config)))) == 2 * 7 * 2


def test_an_unknown_architecture_is_refused_with_the_known_ones():
    with pytest.raises(UserError, match=r"gpt2.*llama"):
        architecture_of(AutoConfig.for_model("gpt2"))
