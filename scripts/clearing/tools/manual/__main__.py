from clearing.base.project.files import PROJECT_DIR
from clearing.tools.manual.pages import pages

for name, text in pages().items():
    (PROJECT_DIR / name).write_text(text, encoding="utf-8")
