"""Orders and their receipts."""

from shop.web import money


def receipt(cents: int) -> str:
    return f"Total: {money.show(cents)}"
