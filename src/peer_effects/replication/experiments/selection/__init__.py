"""The supplement to Fig. 4: the paper's classifier, and rules of our own."""
