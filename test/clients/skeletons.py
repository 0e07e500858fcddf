"""The files that a project has before it takes up an example."""

DJANGO = {
    "settings.py": """
import os
SECRET_KEY = "test"
INSTALLED_APPS = ["notes"]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql",
                         "NAME": os.environ["PGDATABASE"]}}
""",
    "notes/__init__.py": "",
    "notes/migrations/__init__.py": "",
    "notes/migrations/0001_initial.py": """
from django.db import migrations, models
class Migration(migrations.Migration):
    initial = True
    operations = [migrations.CreateModel("Note", [
        ("id", models.BigAutoField(auto_created=True, primary_key=True,
                                   serialize=False, verbose_name="ID")),
        ("title", models.TextField()), ("body", models.TextField()),
    ], options={"db_table": "notes"})]
""",
}

ALEMBIC = {
    "alembic.ini": "[alembic]\nscript_location = .\n",
    "env.py": """
from alembic import context
from sqlalchemy import create_engine
with create_engine("postgresql://").begin() as connection:
    context.configure(connection=connection)
    context.run_migrations()
""",
}
