"""The Mark screen."""

from flask import Blueprint

from heatexam.app.mark import entries, finish
from heatexam.output.markup import mathml

screen = Blueprint("mark", __name__, url_prefix="/mark", template_folder="pages", static_folder="static")
screen.add_app_template_filter(mathml.inline, "math")
screen.get("/")(entries.page)
screen.get("/fonts.css")(entries.fonts)
screen.get("/scripts")(entries.scripts)
screen.post("/show")(entries.show)
screen.post("/enter")(entries.enter)
screen.post("/absent")(entries.absent)
screen.post("/label")(entries.label)
screen.post("/workbook")(entries.workbook)
screen.get("/finish")(finish.last_page)
screen.post("/finish")(finish.run)
