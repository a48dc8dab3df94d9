from shop.web import locale


def shown(cents: int) -> str:
    return f"{cents / 100:.2f} {locale.CURRENCY}"
