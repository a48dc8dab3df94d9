from shop.db import users
from shop.util import money


def receipt(user: int, cents: int) -> str:
    return f"{users.NAMES[user]} paid {money.shown(cents)}"
