from clearing.manual.pages import pages
from clearing.project.files import PROJECT_DIR

for name, text in pages().items():
    (PROJECT_DIR / name).write_text(text, encoding="utf-8")
