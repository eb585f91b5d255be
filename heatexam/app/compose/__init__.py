"""The Compose screen."""

from flask import Blueprint, render_template

screen = Blueprint("compose", __name__, url_prefix="/compose", template_folder="pages", static_folder="static")


@screen.get("/")
def page() -> str:
    return render_template("base.html")
