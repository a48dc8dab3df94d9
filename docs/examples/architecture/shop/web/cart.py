from shop.db import orders
from shop.plugins import gifts, tax


def checkout(user: int, cents: int) -> list[str]:
    return [orders.receipt(user, tax.with_tax(cents)), gifts.card(user)]
