"""Read deviation surveys: `text` tidies a file, `columns` finds the angles, `reading` the rest."""
