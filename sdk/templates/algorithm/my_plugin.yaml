# The steps of EAMLS, under the new algorithm.
#   evopipe run my_plugin.yaml --plugin-path build
extends: eamls
algorithm:
  use: my_plugin
  patience: 5
