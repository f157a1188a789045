"""What a report says, and its HTML, PDF and mail forms."""
