"""What the viewer and the playground share. Their common JavaScript and CSS is in ``static/``."""
