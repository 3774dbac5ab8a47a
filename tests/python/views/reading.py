"""Finding things on the dashboard."""

QUESTIONS = [
    "Is this current?",
    "Whom to call or close out?",
    "What to pay, and by when?",
    "What disagrees with the clearing house?",
    "What changed since yesterday?",
]


def answer(page, question):
    return page.locator(".tile", has_text=question)


def card(within, title):
    return within.locator(f'article:visible:has(h3:has-text("{title}"))')


def rows(within, title):
    table = card(within, title).locator("tbody")
    table.wait_for()
    return [
        [" ".join(text.split()) for text in row.locator("td").all_inner_texts()] for row in table.locator("tr").all()
    ]
