"""What is not yet text: archives, encodings, workbooks and ``.npz``."""
