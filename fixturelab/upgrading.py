"""Bringing a site's database up to this release, with a way back."""

from pathlib import Path

from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from fixturelab.backup_shelf import Occasion, make_backup
from fixturelab.backups import BackupError, has_accounts, refuse_newer_data


def upgrade() -> Path | None:
    """Returns the backup that was made first, if there was anything to migrate and to lose."""
    executor = MigrationExecutor(connection)
    refuse_newer_data(executor)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return None
    try:
        backup = make_backup(Occasion.UPGRADE) if has_accounts() else None
    except (OSError, DatabaseError) as error:
        message = _("Nothing was upgraded, because a backup could not be made first: %s")
        raise BackupError(message % error) from None
    call_command("migrate", verbosity=0)
    return backup


def upgrade_notice(backup: Path | None) -> str:
    return _("The data was upgraded. A backup from before that is in %s") % backup if backup else ""
