def replicate(): pass
def audit(): pass
