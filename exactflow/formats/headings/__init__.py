"""The one place where a heading or an attribute's name gets its meaning."""

from exactflow.formats.headings.fitting import (
    NO_CHOICES,
    Assignment,
    Choices,
    Role,
    assign_roles,
    roles_among,
)

__all__ = ["NO_CHOICES", "Assignment", "Choices", "Role", "assign_roles", "roles_among"]
