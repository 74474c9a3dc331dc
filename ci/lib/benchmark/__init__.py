"""Times our driver beside stock Mesa."""
