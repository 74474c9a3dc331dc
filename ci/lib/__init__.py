"""The logic of the scripts in ci/, with a folder for each job."""
