"""`show`."""

from heatexam.cli.options import TemplateArgument


def show(template: TemplateArgument) -> None:
    """Show a problem's givens, ranges, members, parts and answers."""
    from heatexam.commands import show as command

    print(command.show(template))
