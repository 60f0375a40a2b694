registers:
	level: {}
