"""The pages."""

from shop.domain import orders


def checkout(cents: int) -> str:
    return f"<p>{orders.receipt(cents)}</p>"
