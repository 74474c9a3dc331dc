project('mesa-evaluators')
