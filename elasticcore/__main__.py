"""`python -m elasticcore` is the `elasticcore` command."""

from elasticcore._cli import main

if __name__ == "__main__":
    raise SystemExit(main())
