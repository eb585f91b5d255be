"""The Build screen."""

from flask import Blueprint, render_template

screen = Blueprint("build", __name__, url_prefix="/build", template_folder="pages", static_folder="static")


@screen.get("/")
def page() -> str:
    return render_template("base.html")
