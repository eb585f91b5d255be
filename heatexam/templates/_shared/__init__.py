"""What templates of several topics share. It is not a topic, so nothing here is in the catalogue."""
