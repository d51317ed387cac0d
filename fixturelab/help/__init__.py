"""The guides of docs/, served inside the product."""
