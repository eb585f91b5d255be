"""The Mark screen."""

from flask import Blueprint, render_template

screen = Blueprint("mark", __name__, url_prefix="/mark", template_folder="pages", static_folder="static")


@screen.get("/")
def page() -> str:
    return render_template("base.html")
