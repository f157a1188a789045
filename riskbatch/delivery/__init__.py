"""Mail and the heartbeat."""
