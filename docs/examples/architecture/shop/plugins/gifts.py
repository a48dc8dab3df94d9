from shop.db import users


def card(user: int) -> str:
    return f"A gift from {users.NAMES[user]}"
