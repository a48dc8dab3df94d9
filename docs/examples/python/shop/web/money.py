"""Amounts as a page shows them."""


def show(cents: int) -> str:
    return f"{cents / 100:.2f}"
