"""The LoRA recipe behind `docvouch train lora`."""
