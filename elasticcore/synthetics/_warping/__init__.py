"""Match recorded PS to the PS that PP predicts: a smooth shift, one phase and one gain."""
